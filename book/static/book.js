const SMALLEST = 0.75;  // of its own width, for a formula on display or in a table

// Keep wide formulas legible, and let the keyboard reach whatever scrolls in its own box.
function fitWideThings() {
  for (const svg of document.querySelectorAll(':is(div.math, td, th) mjx-container > svg')) {
    svg.style.minWidth = `${SMALLEST * parseFloat(svg.getAttribute('width'))}ex`;
  }
  const boxes = 'pre, div.math, .text_html, .pst-scrollable-table-container';
  for (const box of document.querySelectorAll(`article :is(${boxes})`)) {
    box.tabIndex = box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight ? 0 : -1;
  }
}

addEventListener('load', async () => {
  // A long word of code may break. A short one, such as a flag, must not do so after its dashes.
  for (const word of document.querySelectorAll('article code span.pre')) {
    if (word.textContent.length < 25) word.style.whiteSpace = 'nowrap';
  }
  await window.MathJax?.startup?.promise;
  fitWideThings();
  addEventListener('resize', fitWideThings);
  addEventListener('toggle', fitWideThings, true);
});

// A page opened from a folder may not read another, so search results come without excerpts.
if (location.protocol === 'file:') DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false;
