// What the user has typed at each address of the playground. It lasts as long as the browser's tab.
// A browser may refuse its storage, or have no room in it. The playground then works without drafts.
const keyOf = (hash) => `playground${hash}`;

export function draftAt(hash) {
  try {
    return sessionStorage.getItem(keyOf(hash)) ?? undefined;
  } catch {
    return undefined;
  }
}

/** With no `code`, it forgets the draft. */
export function keepDraft(hash, code) {
  try {
    if (code === undefined) sessionStorage.removeItem(keyOf(hash));
    else sessionStorage.setItem(keyOf(hash), code);
  } catch {}
}
