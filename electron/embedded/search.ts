import { WITHOUT_SCHEMA } from '../../shared/model/dn-matcher';
import { resultError } from '../../shared/model/failure';
import { EVERY_ENTRY, equalTo } from '../../shared/model/filter';
import { ResultCode } from '../../shared/model/result-codes';
import type { Assertion } from '../ldap/compare';
import type { SearchQuery } from '../ldap/search';
import { type Directory, type Node, subtree } from './directory';
import { compileFilter, isKnownAttribute } from './filter-test';
import { rootDse, schemaDn, schemaEntry } from './views';

/** Undefined is an entry that was looked at and passed over; it lets the caller take turns. */
export type Finding = Node | { urls: string[] } | undefined;

/** Throws the referral that covers this name, if one does (RFC 3296). */
export function refuseReferral(directory: Directory, dn: string): void {
  const referralOf = directory.pointerReader('referral', 'ref');
  for (let node = directory.nearest(dn); node; node = node.parent) {
    const referrals = referralOf(node);
    if (referrals) throw resultError({ code: ResultCode.referral, matchedDn: node.dn, referrals });
  }
}

function aliasFollower(directory: Directory): (node: Node) => Node | undefined {
  const aliasOf = directory.pointerReader('alias', 'aliasedObjectName');
  return (start) => {
    const seen = new Set<Node>();
    for (let node: Node | undefined = start; node && !seen.has(node); ) {
      const target: string | undefined = aliasOf(node)?.[0];
      if (target === undefined) return node;
      seen.add(node);
      node = directory.find(target);
    }
    return undefined;
  };
}

function findBase(directory: Directory, { base, scope, derefAliases }: SearchQuery): Node {
  if (base === '' && scope === 'base') return rootDse(directory);
  if (WITHOUT_SCHEMA.same(base, schemaDn(directory))) return schemaEntry(directory);
  // A file may start below the base that its user is used to.
  const node = (scope !== 'base' && directory.find(base)) || directory.require(base);
  if (derefAliases !== 'find' && derefAliases !== 'always') return node;
  const target = aliasFollower(directory)(node);
  if (!target) throw resultError({ code: ResultCode.aliasProblem, matchedDn: node.dn });
  return target;
}

/** Glue shows where a tree is listed, and never in a subtree search, so that exports hold only real entries. */
function* inScope(directory: Directory, base: Node, scope: SearchQuery['scope']): Generator<Node> {
  if (scope === 'base') yield base;
  else if (scope === 'one') yield* base === directory.root ? directory.roots : (base.children ?? []);
  else {
    for (const node of subtree(base)) {
      if (node.packed && node !== directory.root && (scope === 'sub' || node !== base)) yield node;
    }
  }
}

function* throughAliases(directory: Directory, base: Node, scope: SearchQuery['scope']): Generator<Node> {
  const follow = aliasFollower(directory);
  const seen = new Set<Node>();
  const scopes = [inScope(directory, base, scope)];
  for (const nodes of scopes) {
    for (const node of nodes) {
      if (seen.has(node)) continue;
      seen.add(node);
      const target = node === base ? node : follow(node);
      if (target === node) yield node;
      else if (target && !seen.has(target)) scopes.push(inScope(directory, target, scope === 'one' ? 'base' : 'sub'));
    }
  }
}

/** One pass over the scope. Paging keeps this generator, so that no page looks at an entry again. */
export function* findEntries(directory: Directory, query: SearchQuery, manageDsaIt: boolean): Generator<Finding> {
  if (!manageDsaIt) refuseReferral(directory, query.base);
  const base = findBase(directory, query);
  const matches = compileFilter(directory, query.filter ?? EVERY_ENTRY);
  const referralOf = directory.pointerReader('referral', 'ref');
  const walk = query.derefAliases === 'search' || query.derefAliases === 'always' ? throughAliases : inScope;
  for (const node of walk(directory, base, query.scope)) {
    const urls = manageDsaIt ? undefined : referralOf(node);
    yield urls ? { urls } : matches(node) ? node : undefined;
  }
}

/** Gives the result code. */
export function compareValue(directory: Directory, { dn, description, value }: Assertion): number {
  if (!isKnownAttribute(directory, description)) return ResultCode.undefinedAttributeType;
  const node = findBase(directory, { base: dn, scope: 'base' });
  const equal = compileFilter(directory, equalTo(description, value))(node);
  if (equal === undefined) return ResultCode.invalidAttributeSyntax;
  if (equal) return ResultCode.compareTrue;
  const present = compileFilter(directory, { type: 'present', attribute: description })(node);
  return present ? ResultCode.compareFalse : ResultCode.noSuchAttribute;
}
