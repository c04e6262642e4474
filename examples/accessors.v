// Accessors stack, join and distort.
let trip = {leg: {mins: 120, km: 90}};
let mins = stack #leg #mins;
let hours =
  distort mins (\m -> m / 60) (\h -> h * 60);
let both = #(hours, stack #leg #km);
let longer = set hours 3 trip;
(get both trip, get mins longer)
