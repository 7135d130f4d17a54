// The texts of the first spec.

export const plainSpec = (typed: boolean): string => `import { Specification, table } from 'tuvok';

export class FirstSpec extends Specification {
  'a stack gives back what was pushed last'() {
    given: 'a stack with two plates';
    const stack = ['blue', 'green'];

    when: 'the top one is taken';
    const top = stack.pop();

    then: top === 'green';
    stack.length === 1;
  }

  '#word has #letters letters'(${typed ? 'word: string, letters: number' : 'word, letters'}) {
    expect: word.length === letters;

    where: table\`
      word     || letters
      'logic'  || 5
      'Vulcan' || 6
    \`;
  }
}
`;

export const PAGE_SPEC = `import { Specification, mock } from 'tuvok';

export class FirstSpec extends Specification {
  'a button tells of a click'() {
    given: 'a button in the page';
    const onClick = mock<() => void>();
    const button = document.body.appendChild(document.createElement('button'));
    button.addEventListener('click', () => onClick());

    when: 'it is clicked';
    button.click();

    then: 1 * onClick();
  }
}
`;

const LIBRARIES = `import { render, screen } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';`;

/** For the counter that Vite's template begins with. `app` is its specifier. */
export const appSpec = (app: string): string => `${LIBRARIES}
import { Specification, matching } from 'tuvok';
import App from '${app}';

export class AppSpec extends Specification {
  async 'the button counts its clicks'() {
    given: 'the page';
    render(<App />);
    const button = screen.getByRole('button', { name: /count is 0/i });

    when: 'the button is clicked twice';
    await userEvent.dblClick(button);

    then: button.textContent === matching(/count is 2/i);
  }
}
`;

export const COMPONENT_SPEC = `${LIBRARIES}
import { Specification, mock } from 'tuvok';

export class FirstSpec extends Specification {
  async 'a button tells of a click'() {
    given: 'a button. Render a component of yours in its place';
    const onClick = mock<() => void>();
    render(<button type="button" onClick={() => onClick()}>Buy</button>);

    when: 'it is clicked';
    await userEvent.click(screen.getByRole('button', { name: 'Buy' }));

    then: 1 * onClick();
  }
}
`;
