export * from "@unapply/core/eslint";
export { default } from "@unapply/core/eslint";
