// The server's routes. Everything goes through fetch, since a link or an EventSource cannot carry the token.

import { element, report } from "./dom.js";

let signingIn;

function signIn() {
  const dialog = document.querySelector("#sign-in");
  signingIn ??= new Promise((resolve) => {
    dialog.showModal();
    dialog.oncancel = (event) => event.preventDefault();
    dialog.querySelector("form").onsubmit = (event) => {
      event.preventDefault();
      sessionStorage.setItem("token", event.target.token.value.replace(/[^!-~]/g, ""));
      event.target.reset();
      dialog.close();
      signingIn = undefined;
      resolve();
    };
  });
  return signingIn;
}

export async function request(route, options = {}) {
  const token = sessionStorage.getItem("token");
  const headers = token ? { Authorization: `Bearer ${token}` } : {};
  const response = await fetch(route, { ...options, headers }).catch((error) => {
    throw error.name === "AbortError" ? error : new Error("The server does not answer.");
  });
  if (response.status === 401) {
    await signIn();
    return request(route, options);
  }
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    throw new Error(problem.detail ?? `The server answered with status ${response.status}.`);
  }
  return response;
}

export const json = async (route, options) => (await request(route, options)).json();

export async function download(route, name) {
  const href = URL.createObjectURL(await (await request(route)).blob());
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Repeats an action, through failures, until it returns true or the view is left. */
export async function repeat(signal, action) {
  while (!signal.aborted) {
    try {
      const finished = await action();
      report();
      if (finished) return;
    } catch (error) {
      report(error);
    }
    await new Promise((resolve) => setTimeout(resolve, 1500));
  }
}

/** Yields server-sent events as they arrive, in batches of { name, data }. */
export async function* events(route, signal) {
  const reader = (await request(route, { signal })).body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    const frames = (rest + part.value).split("\n\n");
    rest = frames.pop();
    yield frames
      .map((frame) => /^event: (\w+)\ndata: (.*)$/s.exec(frame))
      .filter(Boolean)
      .map(([, name, data]) => ({ name, data: JSON.parse(data) }));
  }
}
