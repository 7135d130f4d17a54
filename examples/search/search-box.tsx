import { useEffect, useState } from 'react';

export interface Book {
  id: number;
  title: string;
}

export interface SearchBoxProps {
  search(text: string): Promise<Book[]>;
  onPick(book: Book): void;
}

/** Milliseconds without a key before a search starts. */
const PAUSE = 300;

export function SearchBox({ search, onPick }: SearchBoxProps) {
  const [text, setText] = useState('');
  const [found, setFound] = useState<Book[] | 'failed'>();

  useEffect(() => {
    if (text.trim() === '') return;
    let isCurrent = true;
    const timer = setTimeout(async () => {
      const books = await search(text.trim()).catch(() => 'failed' as const);
      if (isCurrent) setFound(books);
    }, PAUSE);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [text, search]);

  return (
    <div>
      <input type="search" aria-label="Title" value={text} onChange={(event) => setText(event.target.value)} />
      <button type="button" disabled={text === ''} onClick={() => setText('')}>
        Clear
      </button>
      {text !== '' && found === 'failed' && <p role="alert">The search failed. Try again.</p>}
      {text !== '' && Array.isArray(found) && (
        <ul>
          {found.map((book) => (
            <li key={book.id}>
              <button type="button" onClick={() => onPick(book)}>
                {book.title}
              </button>
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
