// One function fits any record with a label.
let older r = modify #age ((+) 1) r;
let cat = {name: "Mia", age: 3};
let oak = {age: 120, height: 25};
let {age: years, ...} = older oak;
(older cat, years)
