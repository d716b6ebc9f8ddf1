const [send, stored, nothing, read, lines, count, squares] = [
  'send',
  'stored',
  'nothing',
  'read',
  'lines',
  'count',
  'squares',
].map((id) => document.getElementById(id));

const create = (tag, properties) => Object.assign(document.createElement(tag), properties);
let latestListing;

async function listStored() {
  const listing = fetch('/uploads').then((response) => response.json());
  latestListing = listing;
  const files = await listing;
  if (listing !== latestListing) return;
  stored.replaceChildren();
  for (const { name, size, url } of files) {
    const sizeText = `${(size / 1000).toLocaleString(undefined, { maximumFractionDigits: 1 })} kB`;
    stored
      .appendChild(create('li'))
      .append(
        create('a', { href: url, textContent: name }),
        create('span', { className: 'muted', textContent: sizeText }),
      );
  }
  stored.hidden = files.length === 0;
  nothing.hidden = files.length > 0;
}

send.addEventListener('x-upload-success', listStored);

read.handler = async ({ name, stream }) => {
  let breaks = 0;
  let isLineOpen = false;
  const write = (bytes) => {
    for (let at = bytes.indexOf(10); at >= 0; at = bytes.indexOf(10, at + 1)) breaks++;
    isLineOpen = bytes.at(-1) !== 10;
  };
  lines.value = '';
  await stream.pipeTo(new WritableStream({ write }));
  lines.value = `Lines in ${name}: ${(breaks + Number(isLineOpen)).toLocaleString()}`;
};

squares.fileName = () => `squares-to-${count.value}.csv`;
squares.content = async ({ write }) => {
  const last = Number(count.value);
  for (let first = 1; first <= last; first += 1000) {
    await write(Array.from({ length: 1000 }, (_, index) => `${first + index},${(first + index) ** 2}\r\n`).join(''));
  }
};

await listStored();
