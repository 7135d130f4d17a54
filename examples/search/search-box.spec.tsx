// @tuvok-environment jsdom
import * as jestDom from '@testing-library/jest-dom/matchers';
import { render, screen } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { Specification, _, equal, fakeClock, jestMatchers, mock, rejects, resolves } from 'tuvok';
import { SearchBox, type SearchBoxProps } from './search-box.js';

const { toBeDisabled, toHaveTextContent, toHaveValue } = jestMatchers(jestDom);

const DUNE = { id: 1, title: 'Dune' };
const MESSIAH = { id: 2, title: 'Dune Messiah' };

const type = (text: string) => userEvent.type(screen.getByRole('searchbox'), text);

/** A box that searches a bookshop while the customer types. */
export class SearchBoxSpec extends Specification {
  clock = fakeClock();
  search = mock<SearchBoxProps['search']>();
  onPick = mock<SearchBoxProps['onPick']>();

  setup() {
    render(<SearchBox search={this.search} onPick={this.onPick} />);
  }

  async 'searches once, when the customer pauses'() {
    when: 'a title is typed';
    await type('dune');
    await this.clock.advance(299);

    then: 0 * this.search(_);

    when: 'the pause is over';
    await this.clock.advance(1);

    then: (1 * this.search('dune')) >> resolves([DUNE, MESSIAH]);
    screen.getAllByRole('listitem').map((item) => item.textContent) === equal(['Dune', 'Dune Messiah']);
  }

  async 'hands over the book that is picked'() {
    given: 'two books that were found';
    this.search(_) >> resolves([DUNE, MESSIAH]);
    await type('dune');

    when: await userEvent.click(await screen.findByRole('button', { name: 'Dune Messiah' }));

    then: 1 * this.onPick(MESSIAH);
  }

  async 'says so when the search fails'() {
    given: this.search(_) >> rejects(new Error('offline'));

    when: await type('dune');

    then: (await screen.findByRole('alert')) === toHaveTextContent('The search failed');
  }

  async 'a text that is cleared is never searched for'() {
    given: await type('dune');
    const clear = screen.getByRole('button', { name: 'Clear' });

    when: await userEvent.click(clear);
    await this.clock.runAll();

    then: 0 * this.search(_);
    screen.getByRole('searchbox') === toHaveValue('');
    clear === toBeDisabled();
  }
}
