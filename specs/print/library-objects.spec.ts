import { EventEmitter } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:http';
import axios from 'axios';
import { Window } from 'happy-dom';
import { JSDOM } from 'jsdom';
import request from 'supertest';
import { Specification, autoCleanup, containing, each } from 'tuvok';
import { printShort } from '../../src/print/print.js';
import { explained, numbers } from './support.js';

const PAGE = '<ul class="a b"><li>tea</li><li>cups</li></ul><input id="mail"><input type="checkbox">';
const WINDOWS = { 'jsdom': () => new JSDOM('').window, 'happy-dom': () => new Window() };
const REASON = 'relation "orders" does not exist, in the query that lists the open ones';

async function failingServer() {
  const server = createServer((_request, response) =>
    response.writeHead(500, { 'content-type': 'application/json' }).end(JSON.stringify({ error: REASON })),
  );
  await new Promise((done) => server.listen(0, '127.0.0.1', () => done(undefined)));
  autoCleanup(server, (it) => it.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as { port: number }).port}`;
}

export class LibraryObjectsSpec extends Specification {
  'nodes of #library print as markup'(library: keyof typeof WINDOWS) {
    const window = WINDOWS[library]();
    const { body } = window.document;
    body.innerHTML = PAGE;
    const [mail, box] = body.querySelectorAll('input');
    Object.assign(mail, { value: 'ada@' });
    Object.assign(box, { checked: true });
    expect: printShort(body.firstChild) === '<ul class="a b"><li>tea</li><li>cups</li></ul>';
    printShort(body.querySelectorAll('li')) === 'NodeList [ <li>tea</li>, <li>cups</li> ]';
    printShort(body.firstChild.classList) === "DOMTokenList [ 'a', 'b' ]";
    printShort(body.querySelector('li').firstChild) === "#text 'tea'";
    printShort(mail) === `<input id="mail"> (value 'ada@')`;
    printShort(box) === '<input type="checkbox"> (checked)';
    printShort(window) === '[Window]';
    explained("body.querySelector('ol') !== null", { body }).text === containing('<input type="checkbox">');
    explained("body.querySelector('li') === null", { body }).text === containing('it is in:', '<li>cups</li>');
    explained("!body.querySelector('li')", { body }).text === containing('it is in:', '<li>cups</li>');
    where: library = each(['jsdom', 'happy-dom'] as const);
  }

  async 'a response of #library shows its status and body'(library: string) {
    const url = await failingServer();
    const res = await (library === 'axios'
      ? axios.get(url, { validateStatus: null, proxy: false })
      : request(url).get('/'));
    const { text } = explained('res.status === 200', { res });
    expect: text === containing('Response { status: 500, ', REASON);
    !/_events|socket|config/.test(text);
    where: library = each(['supertest', 'axios']);
  }

  "an emitter's fields come before its listeners"() {
    class Job extends EventEmitter {
      state = 'queued';
    }
    expect: printShort(new Job().on('done', () => {})) === "Job { state: 'queued', [listeners]: { done: 1 } }";
  }

  "an object with many methods shows its data, and only Node's own modules are named"() {
    const methods = Object.fromEntries(numbers(14).map((n) => [`f${n}`, () => n]));
    expect: printShort({ ...methods, count: 3 }).startsWith('{ count: 3, f0: ');
    printShort(fs) === '[Module]';
  }

  'a failed parse shows the issues that its lazy error holds'() {
    const error = { issues: ['age is required'] };
    const result = {
      success: false,
      get error() {
        return error;
      },
    };
    expect: printShort(result, 80) === "{ success: false, error: { issues: [ 'age is required' ] } }";
  }
}
