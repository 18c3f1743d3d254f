export * from "@unapply/free";
