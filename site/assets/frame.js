// The frame of every page. It runs before the first paint, so that a dark page never flashes white.
"use strict";

function storedScheme(scheme) {
  try {
    if (scheme) localStorage.setItem("wptreg-scheme", scheme);
    return localStorage.getItem("wptreg-scheme");
  } catch {
    return scheme; // storage is switched off
  }
}

/** The link to the other language leads to the same answer, or the same clause. */
function keepPlace() {
  const link = document.getElementById("language");
  link.search = location.search;
  link.hash = location.hash;
}

document.documentElement.dataset.scheme =
  storedScheme() ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");

addEventListener("hashchange", keepPlace);
addEventListener("DOMContentLoaded", () => {
  const { dataset } = document.documentElement;
  const menu = document.getElementById("menu");
  const showMenu = (open) => menu.setAttribute("aria-expanded", document.body.classList.toggle("menu-open", open));
  keepPlace();
  menu.addEventListener("click", () => showMenu(!document.body.classList.contains("menu-open")));
  document.getElementById("scheme").addEventListener("click", () => {
    dataset.scheme = storedScheme(dataset.scheme === "dark" ? "light" : "dark");
  });
  addEventListener("keydown", (event) => {
    if (event.key === "Escape") showMenu(false);
    if (event.key === "/" && !event.ctrlKey && !event.metaKey && !event.target.matches("input, select")) {
      event.preventDefault();
      document.getElementById("quick-search").focus();
    }
  });
  const contents = document.getElementById("contents");
  contents.scrollTop = (contents.querySelector("[aria-current]")?.offsetTop ?? 0) - innerHeight * 0.6;
});

// Paper cannot be unfolded. Rule text and reasons stay as the reader left them.
addEventListener("beforeprint", () => {
  const folded = document.querySelectorAll("details.group:not([open]), .limit details:not([open])");
  folded.forEach((details) => {
    details.open = true;
    details.dispatchEvent(new Event("toggle"));
  });
  document.querySelectorAll(".plot").forEach((plot) => plot.dispatchEvent(new Event("unfolded")));
  addEventListener("afterprint", () => folded.forEach((details) => (details.open = false)), { once: true });
});
