import { PairTable } from '../../config/pair-table.js';
import type { CustomNamingConvention } from '../../convert/naming.js';
import type { MemberInfo, ModelInfo } from '../../model/model-info.js';

/** A name as its words, each with a space after it: `homeURL2` and `home_url_2` are both `home url 2 `. */
export function wordsOf(name: string, convention: CustomNamingConvention): string {
  const words = convention.split(name).join(' ').toLowerCase();
  return `${words.replace(/(?<=[^\d ])(?=\d)|(?<=\d)(?=[^\d ])/g, ' ')} `;
}

/** The members of each model by their words. */
export class Spellings {
  private readonly indexes = new PairTable<Map<string, MemberInfo[]>>();

  of(model: ModelInfo, convention: CustomNamingConvention): ReadonlyMap<string, readonly MemberInfo[]> {
    return this.indexes.obtain(model, convention, () => {
      const index = new Map<string, MemberInfo[]>();
      for (const member of model.members.values()) {
        const words = wordsOf(member.name, convention);
        if (member.readable) index.set(words, [...(index.get(words) ?? []), member]);
      }
      return index;
    });
  }
}
