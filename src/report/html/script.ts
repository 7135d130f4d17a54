/** The page's behaviour: search, the filter and the theme. The content is all in the markup. */
export const SCRIPT = String.raw`
const [controls, search, failures, count, theme, none] =
  ['controls', 'search', 'failures', 'count', 'theme', 'none'].map((id) => document.getElementById(id));
const root = document.documentElement;
const textOf = (element) => element.textContent.toLowerCase();
let specs;

function index() {
  const links = document.querySelectorAll('nav a');
  return [...document.querySelectorAll('.spec')].map((section, at) => ({
    section,
    link: links[at],
    text: textOf(section.firstElementChild),
    features: [...section.querySelectorAll('article')].map((article) => ({ article, text: textOf(article) })),
  }));
}

function filter() {
  specs ??= index();
  const terms = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  let [shown, total] = [0, 0];
  for (const { section, link, text, features } of specs) {
    const wanted = terms.filter((term) => !text.includes(term));
    const before = shown;
    for (const { article, text } of features) {
      const matches = wanted.every((term) => text.includes(term));
      const show = matches && (!failures.checked || article.className === 'failed');
      article.toggleAttribute('hidden', !show);
      if (show) shown += 1;
    }
    total += features.length;
    for (const element of [section, link]) element.toggleAttribute('hidden', shown === before);
  }
  root.classList.toggle('failures-only', failures.checked);
  count.value = shown === total ? '' : shown + ' of ' + total + ' features';
  none.hidden = shown > 0;
  const main = none.parentElement;
  if (main.getBoundingClientRect().top < 0) main.scrollIntoView();
}

search.addEventListener('input', filter);
failures.addEventListener('change', filter);
theme.addEventListener('click', () => {
  const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  root.style.colorScheme = (root.style.colorScheme || system) === 'dark' ? 'light' : 'dark';
});
document.addEventListener('keydown', (event) => {
  if (event.key !== '/' || event.target === search) return;
  event.preventDefault();
  search.focus();
});
controls.hidden = false;
`;
