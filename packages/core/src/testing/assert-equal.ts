import { explain, firstDifference } from "../value/difference.js";

/**
 * Throws unless two values are equal, and says where they first differ, at any size and under any test runner. It is
 * `equals`, except that Errors go by name and message, and URLs, headers, regular expressions and binary data by
 * their contents.
 *
 * @example
 * assertEqual(List.of(Some(1), Some(2)), List.of(Some(1), Some(3))); // throws: at [1].value: 2 and 3
 */
export function assertEqual<A>(actual: A, expected: A): void {
  const difference = firstDifference(actual, expected);
  if (difference) throw new Error(`assertEqual: the values differ, ${explain(difference)}`);
}
