import type { Registry } from '../../config/registry.js';
import { didYouMean } from '../../errors/did-you-mean.js';
import type { MemberInfo, ModelInfo } from '../../model/model-info.js';
import { converterOf, type Catalogue } from '../catalogue.js';
import { Report } from '../checks/report.js';
import type { SpecCache } from '../maps/spec-cache.js';
import type { Spec } from '../maps/spec.js';
import { destinationOf } from './destination.js';
import { matchListedMembers } from './listed-members.js';
import type { Matching } from './match.js';
import { MemberMatcher } from './member-matcher.js';
import { invert } from './reverse.js';
import { Spellings } from './spelling.js';

/** The matching of each map, worked out once. */
export class MatchingCache {
  private readonly known = new Map<Spec, Matching>();
  private readonly spellings = new Spellings();

  constructor(
    private readonly catalogue: Catalogue,
    private readonly registry: Registry,
    private readonly specs: SpecCache,
    private readonly runTransforms: boolean,
  ) {}

  of(spec: Spec): Matching {
    const matching = this.known.get(spec) ?? this.match(spec);
    this.known.set(spec, matching);
    return matching;
  }

  private match(spec: Spec): Matching {
    const { catalogue, spellings, runTransforms } = this;
    const { config, scope } = spec;
    if (config.listedMembers) {
      return matchListedMembers(spec, config.listedMembers(), catalogue, (other) => {
        const borrowedFrom = this.specs.registered(other);
        return this.of(borrowedFrom).matches.map((match) => ({ ...match, borrowedFrom }));
      });
    }
    const converts = converterOf(config) !== undefined;
    const forward = spec.forward && this.of(spec.forward);
    const inverses = forward && invert(forward);
    const source = forward?.destination ?? catalogue.model(config.source, converts ? 'declared' : 'source');

    const target = catalogue.models.nameOf(config.destination);
    const report = new Report(config.policy.usesMaps ? `${source.name} -> ${target}` : target, spec);
    // What the forward map read is a member of this destination, even if a new instance does not show it.
    const implied = [...(inverses?.values() ?? [])].flatMap(([inverse]) => inverse?.path.slice(0, 1) ?? []);
    const destination = destinationOf(spec, implied, catalogue, report);
    const matching: Matching = { source, destination, matches: [], skipped: [], report };
    if (converts) return matching;

    const { ignoredSources, includedMembers } = config;
    const included = includedMembers.flatMap((key) => this.includedMember(key, source, report));
    const search = { catalogue, spellings, scope, source, destination, included, ignoredSources, runTransforms };
    const mapFrom = ({ ref }: ModelInfo): Spec | undefined => {
      const other = this.registry.find(ref, destination.ref);
      return other && this.specs.registered(other);
    };
    new MemberMatcher(spec, matching, search, mapFrom, inverses).matchAll();
    return matching;
  }

  private includedMember(key: string, source: ModelInfo, report: Report): MemberInfo[] {
    const member = source.members.get(key);
    if (member && this.catalogue.membersOf(member.type)) return [member];
    const message = member
      ? `includeMembers() names '${key}', whose members are not known. Give it a type, as with @AutoMap(() => Type).`
      : `includeMembers() names '${key}', which ${source.name} does not have.${didYouMean(key, source.members.keys())}`;
    report.add('UNKNOWN_SOURCE_PATH', undefined, message);
    return [];
  }
}
