// The baseline for browser mode: a page with the same four fields, which fetches its answer. Prints its address.
const { createServer } = require('node:http');
const { json } = require('node:stream/consumers');

const page = `<!doctype html>
<form id="tool-form">
  <input name="customer" value="Ada" /><select name="material"><option>Oak</option></select>
  <input name="metres" value="2" /><input name="rush" type="checkbox" /><button type="submit">Run</button>
</form>
<section aria-label="Output"></section>
<script>
  document.forms[0].onsubmit = async (event) => {
    event.preventDefault();
    const body = JSON.stringify(Object.fromEntries(new FormData(event.target)));
    document.querySelector('section').textContent = await (await fetch('/', { method: 'POST', body })).text();
  };
</script>`;

let runs = 0;
const server = createServer(async (request, response) => {
  response.setHeader('Content-Type', 'text/html');
  if (request.method !== 'POST') return response.end(page);
  const { customer, material, metres, rush } = await json(request);
  response.end(`Quote ${++runs} for ${customer}: ${material}, ${metres * (rush ? 18 : 12)} euros`);
}).listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}/`));
