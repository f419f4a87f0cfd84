const $ = (selector) => document.querySelector(selector);
const pick = (words) => words[Math.floor(Math.random() * words.length)];

const MOODS = ['Brave', 'Calm', 'Eager', 'Jolly', 'Lucky', 'Quiet', 'Sunny'];
const PLANTS = ['Basil', 'Clover', 'Fern', 'Ivy', 'Maple', 'Poppy', 'Sage'];

// Each tab has a name of its own, which it keeps through a reload.
const me =
  history.state ??
  `${pick(MOODS)} ${pick(PLANTS)} ${Math.ceil(Math.random() * 99)}`;
history.replaceState(me, '');
let socket;

function connect() {
  socket = new WebSocket(`/socket?name=${encodeURIComponent(me)}`);
  socket.onopen = () => setStatus('Live', true);
  socket.onmessage = ({ data }) => show(JSON.parse(data));
  socket.onclose = () => {
    setStatus('Reconnecting…', false);
    setTimeout(connect, 3000);
  };
}

function setStatus(text, isLive) {
  $('[role=status]').textContent = text;
  $('[role=status]').classList.toggle('live', isLive);
  $('button').disabled = !isLive;
}

function show({ id, name, text }) {
  // The history repeats after a reconnect, and two senders' messages can cross.
  const items = [...$('ol').children];
  if (items.some((item) => item.value === id)) return;
  const item = document.createElement('li');
  const author = document.createElement('b');
  item.value = id;
  item.classList.toggle('mine', name === me);
  author.textContent = name;
  item.append(author, text);
  $('ol').insertBefore(item, items.find(({ value }) => value > id) ?? null);
  $('main').scrollTop = $('main').scrollHeight;
}

$('input').placeholder = `Write as ${me}`;
$('form').onsubmit = (event) => {
  event.preventDefault();
  socket.send($('input').value);
  $('form').reset();
};
connect();
