// A record lacks the label that is needed.
let area r = get #width r * get #height r;
let door = {width: 1, height: 2};
let pipe = {width: 1, length: 9};
area door + area pipe
