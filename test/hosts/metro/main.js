import { Some } from "unapply";
import { smoke } from "./smoke.js";

// Hermes by itself has only `print`.
const write = globalThis.console?.log ?? globalThis.print;

smoke().then(
  (results) => write(JSON.stringify({ ...results, oneCopy: require("unapply").Some === Some })),
  (error) => write(error.stack),
);
