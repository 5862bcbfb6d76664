// The query: one input for each part of an object.

import { byId, html } from "./dom.js";
import { vectorPicture } from "./pictures.js";
import { fromText, hintFor, toText } from "./schema.js";
import * as state from "./state.js";

export function queryBox(parts) {
  const inputs = parts.map((part) =>
    html("input", {
      type: "text",
      name: part.parameter,
      class: part.type === "vector" || part.type === "bits" ? "code" : null,
      placeholder: hintFor(part),
      "aria-label": part.name ?? "Query",
      dir: "auto",
      autocomplete: "off",
      autocapitalize: "off",
      spellcheck: "false",
    }),
  );
  byId("query-fields").replaceChildren(
    ...parts.map((part, i) =>
      html(
        "label",
        { "--field": part.colour },
        part.name === null ? null : html("span", { class: "field-name", title: `${part.name}: ${part.metric}` }, part.name, html("small", {}, part.metric)),
        html("span", { class: "entry" }, inputs[i]),
      ),
    ),
  );
  byId("query").addEventListener("input", () =>
    state.change("typing", { like: "", ...Object.fromEntries(inputs.map((input) => [input.name, input.value])) }),
  );
  byId("query").addEventListener("submit", (event) => {
    event.preventDefault();
    state.endStep();
  });

  function fill(textOf) {
    parts.forEach((part, i) => {
      const text = textOf(part);
      if (inputs[i].value !== text) inputs[i].value = text;
    });
  }

  return {
    focus: () => inputs[0].focus(),

    showTyped: () => fill((part) => state.get(part.parameter)),

    showStored: (object) => fill((part) => toText(part, part.of(object))),

    /** The typed query as the API takes it, or undefined if nothing is typed. */
    read() {
      const given = parts.filter((part) => state.get(part.parameter) !== "");
      const values = given.map((part) => [part.name, fromText(part, state.get(part.parameter))]);
      if (values.length === 0) return undefined;
      return parts[0].name === null ? values[0][1] : Object.fromEntries(values);
    },

    /** Draws the query's vectors beside their inputs. */
    illustrate(query) {
      parts.forEach((part, i) => {
        inputs[i].previousSibling?.remove();
        if (part.type === "vector" && part.of(query)) inputs[i].before(vectorPicture(part.of(query)));
      });
    },
  };
}
