import { LRUCache } from 'lru-cache';

/** Keeps the last few answers, and those still on their way. A failure is forgotten, so that it can be tried again. */
export class Kept<Key extends string | number, Value> {
  private readonly answers: LRUCache<Key, Promise<Value>>;

  constructor(
    max: number,
    private readonly load: (key: Key) => Promise<Value>,
  ) {
    this.answers = new LRUCache({ max });
  }

  get(key: Key): Promise<Value> {
    let answer = this.answers.get(key);
    if (!answer) {
      this.answers.set(key, (answer = this.load(key)));
      answer.catch(() => this.answers.delete(key));
    }
    return answer;
  }
}
