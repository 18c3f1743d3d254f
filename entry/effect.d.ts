export * from "@unapply/core/effect";
export * from "@unapply/free/effect";
