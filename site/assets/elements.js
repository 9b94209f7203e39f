// Making elements. Text only ever becomes a text node, so markup in a rule or in the address stays text.
"use strict";

const ROOT = document.documentElement.dataset.root;
const byId = (id) => document.getElementById(id);

function say(key, fields = {}) {
  return WORDS[key].replace(/\{(\w+)\}/g, (_, name) => fields[name]);
}

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value || value === 0) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...children.flat(Infinity).filter(Boolean));
  return element;
}

/** Children may be nested in arrays. Empty ones, and empty attributes, are left out. */
function el(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function refill(element, ...children) {
  element.replaceChildren();
  filled(element, {}, children);
}

const badge = ([label, colour]) => label && el("span", { class: `badge ${colour}` }, label);
const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** Puts the page's state in its address, without adding to the history. */
function remember(parameters) {
  const query = new URLSearchParams(parameters).toString();
  try {
    history.replaceState(null, "", location.pathname + (query && `?${query}`));
  } catch (error) {
    // Safari refuses more than a hundred changes in a short time; the next one will do.
    if (error.name !== "SecurityError") throw error;
  }
  keepPlace();
}
