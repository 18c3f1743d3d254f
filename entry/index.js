export * from "@unapply/core";
export * from "@unapply/free";
export * from "@unapply/tree";
