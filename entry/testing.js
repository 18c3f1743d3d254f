export * from "@unapply/core/testing";
export * from "@unapply/free/testing";
export * from "@unapply/tree/testing";
