import DefaultTheme from "vitepress/theme";
import { defineClientComponent } from "vitepress";
import { showTypesOnHover } from "./tooltip.js";
import "./style.css";

/** The built pages have relative links, and those of the sidebar stay while the address changes. */
function pinLinks() {
  for (const link of document.querySelectorAll("a[href^='.']"))
    link.setAttribute("href", link.pathname + link.hash);
}

export default {
  extends: DefaultTheme,
  enhanceApp({ app }) {
    app.component(
      "Playground",
      defineClientComponent(() => import("../../playground/Playground.vue")),
    );
    if (import.meta.env.SSR) return;
    pinLinks();
    showTypesOnHover();
  },
};
