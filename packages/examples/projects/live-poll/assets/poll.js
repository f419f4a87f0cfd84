const $ = (selector, parent = document) => parent.querySelector(selector);

/** Each option's button and votes. */
const rows = new Map();
const feed = new EventSource('/results');

feed.onopen = () => setStatus('Live', true);
feed.onerror = () =>
  setStatus(
    feed.readyState === feed.CLOSED ? 'Closed' : 'Reconnecting…',
    false,
  );

feed.addEventListener('poll', ({ data }) => {
  const { question, options } = JSON.parse(data);
  $('h1').textContent = question;
  $('#options').replaceChildren(...options.map(createRow));
});

feed.addEventListener('count', ({ data }) => {
  const { option, votes } = JSON.parse(data);
  // Two voters' counts can cross on the way, and the higher is the newer.
  const row = rows.get(option);
  row.votes = Math.max(row.votes, votes);
  drawBars();
});

function setStatus(text, isLive) {
  $('[role=status]').textContent = text;
  $('[role=status]').classList.toggle('live', isLive);
}

function createRow(option) {
  const button = $('button', $('template').content).cloneNode(true);
  $('span', button).textContent = option;
  button.onclick = () =>
    fetch(`/votes/${encodeURIComponent(option)}`, { method: 'POST' });
  rows.set(option, { button, votes: 0 });
  return button;
}

function drawBars() {
  const total = [...rows.values()].reduce((sum, row) => sum + row.votes, 0);
  for (const { button, votes } of rows.values()) {
    const share = `${Math.round((100 * votes) / (total || 1))}%`;
    button.style.backgroundSize = `${share} 100%`;
    $('small', button).textContent =
      votes === 1 ? '1 vote' : `${votes} votes`;
    $('b', button).textContent = share;
  }
}
