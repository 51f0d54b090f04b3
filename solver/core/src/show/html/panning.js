// Says so above whatever is larger than its frame, since a phone shows no scroll bar.
/* exported markPanning */
function markPanning() {
  for (const frame of document.querySelectorAll(".pan, .scroll, .formula")) {
    const mark = () => {
      const across = frame.scrollWidth > frame.clientWidth + 4 ? "→" : "";
      const down = frame.scrollHeight > frame.clientHeight + 4 ? "↓" : "";
      if (across || down) frame.dataset.more = `Scroll here for the rest ${across} ${down}`;
      else delete frame.dataset.more;
    };
    new ResizeObserver(mark).observe(frame);
  }
}
markPanning();
