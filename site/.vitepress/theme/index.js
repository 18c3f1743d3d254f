import DefaultTheme from "vitepress/theme";
import { defineClientComponent } from "vitepress";
import { showTypesOnHover } from "./tooltip.js";
import "./style.css";

export default {
  extends: DefaultTheme,
  enhanceApp({ app }) {
    app.component(
      "Playground",
      defineClientComponent(() => import("../../playground/Playground.vue")),
    );
    if (!import.meta.env.SSR) showTypesOnHover();
  },
};
