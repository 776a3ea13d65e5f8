// Asks how far some background work has got, and shows the outcome when it is done.
"use strict";

async function watch(form) {
  const bar = form.querySelector("progress");
  const label = form.querySelector("label");
  while (true) {
    await new Promise((resolve) => setTimeout(resolve, 700));
    const response = await fetch(form.action, { method: "POST", body: new URLSearchParams(new FormData(form)) }).catch(() => null);
    if (!response || response.status >= 500) continue; // The work outlasts a restart of the server.
    if (!response.ok || response.redirected) break;
    const { done, total, text } = await response.json();
    bar.max = total;
    bar.value = done;
    if (label.textContent !== text) label.textContent = text;
    if (done >= total) break;
  }
  location.replace(location.pathname);
}

watch(document.getElementById("watch"));
