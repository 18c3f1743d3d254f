// One box, which shows the type of the name under the pointer.
const MARGIN = 8;

export function showTypesOnHover() {
  const box = Object.assign(document.createElement("div"), {
    className: "type-tip",
    role: "tooltip",
    hidden: true,
  });
  const type = box.appendChild(document.createElement("code"));
  const docs = box.appendChild(document.createElement("p"));
  document.body.append(box);

  function show({ target }) {
    const name = target.closest?.("[data-type]");
    box.hidden = !name;
    if (!name) return;
    type.textContent = name.dataset.type;
    docs.textContent = name.dataset.docs;
    const { left, top, bottom } = name.getBoundingClientRect();
    const fitsBelow = bottom + box.offsetHeight + MARGIN < innerHeight;
    box.style.left = `${Math.max(MARGIN, Math.min(left, innerWidth - box.offsetWidth - MARGIN))}px`;
    box.style.top = `${Math.max(MARGIN, fitsBelow ? bottom + MARGIN : top - box.offsetHeight - MARGIN)}px`;
  }

  document.addEventListener("pointerover", show);
  document.addEventListener("scroll", () => (box.hidden = true), { capture: true, passive: true });
}
