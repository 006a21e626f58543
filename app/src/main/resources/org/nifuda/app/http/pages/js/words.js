// The page's language.
import { en } from "./en.js";
import { ja } from "./ja.js";

/** @typedef {keyof typeof en} Key */

export function language() {
  return localStorage.getItem("language") ?? (navigator.language.startsWith("ja") ? "ja" : "en");
}

export function switchLanguage() {
  localStorage.setItem("language", language() === "ja" ? "en" : "ja");
}

/**
 * @param {Key} key
 * @param {Record<string, string | number>} [values] for the {names} in the text
 */
export function t(key, values = {}) {
  return (language() === "ja" ? ja : en)[key].replace(/\{(\w+)\}/g, (_, name) => {
    const value = values[name];
    return typeof value === "number" ? number(value) : value;
  });
}

/**
 * Translates one of the API's words. One that a later release adds is shown as it is.
 * @param {string} group
 * @param {string} name
 */
export function word(group, name) {
  const key = `${group}.${name}`;
  return key in en ? t(/** @type {Key} */ (key)) : name;
}

/** @param {number} value */
export function number(value) {
  if (value >= 1e15) {
    return "> 10¹⁵";
  }
  return value.toLocaleString(language(), { notation: value < 1e7 ? "standard" : "compact" });
}

/**
 * @param {string} time in ISO 8601
 * @param {boolean} withDate
 */
export function localTime(time, withDate) {
  const dateStyle = withDate ? "medium" : undefined;
  return new Date(time).toLocaleString(language(), { dateStyle, timeStyle: "medium", hourCycle: "h23" });
}
