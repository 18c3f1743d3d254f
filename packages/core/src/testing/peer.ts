// The manifest takes any fast-check, so that a project with an older one can install us and use the rest.
import * as fc from "fast-check";

if (parseInt(fc.__version) < 4) {
  throw new Error(
    `unapply/testing: needs fast-check 4 or 5, and ${fc.__version} is installed. ` +
      "Run `npm install --save-dev fast-check@4`",
  );
}
