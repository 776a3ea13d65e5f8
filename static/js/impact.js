// Asks the server for one slice of the impact run after another, then shows the outcome.
"use strict";

async function runToTheEnd(form) {
  const bar = document.getElementById("progress");
  try {
    do {
      const response = await fetch(form.dataset.url, { method: "POST", body: new URLSearchParams(new FormData(form)) });
      const { done, total } = await response.json();
      bar.max = total;
      bar.value = document.getElementById("done").textContent = done;
    } while (bar.value < bar.max);
    location.assign(location.pathname);
  } catch {
    form.querySelector("button").hidden = false;
  }
}

const impact = document.getElementById("impact");
if (impact) runToTheEnd(impact);
