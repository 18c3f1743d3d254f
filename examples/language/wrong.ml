let twice = fun f x -> f (f x) in
twice (fun n -> n < 2) 1
