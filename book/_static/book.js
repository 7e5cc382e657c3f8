// A box that scrolls sideways can be reached by keyboard, also once it is unfolded or typeset.
addEventListener("DOMContentLoaded", () => {
  const watcher = new ResizeObserver((changes) => {
    for (const { target } of changes) target.tabIndex = target.scrollWidth > target.clientWidth ? 0 : -1;
  });
  for (const box of document.querySelectorAll("article :is(pre, div.math, .output)")) watcher.observe(box);

  // The bibliography calls itself a list, but its entries do not call themselves items.
  for (const list of document.querySelectorAll(".citation-list")) list.removeAttribute("role");
});
