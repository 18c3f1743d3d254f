export * from "@unapply/core/compile";
