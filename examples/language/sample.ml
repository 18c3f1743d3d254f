# The greatest common divisor of two inputs, and a sum that recurses 100,000 deep.
let rec gcd (a, b) = if b == 0 then a else gcd (b, a - a / b * b) in
let rec sum n = if n < 1 then 0 else n + sum (n - 1) in
let twice = fun f x -> f (f x) in
let limit : Int = 100 * 1000 in
let _ = print (gcd (input, input)) in
(twice (fun n -> n * 2) (sum limit), twice (fun b -> b && 1 < 2) true)
