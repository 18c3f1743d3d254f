export * from "@unapply/tree";
