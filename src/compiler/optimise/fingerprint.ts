import { payloadOf, typeOf } from '../../runtime/values/item.ts';
import { atomicToString } from '../../runtime/values/lexical.ts';
import type { NodeTest } from '../../runtime/values/sequence-type.ts';
import type { Expression, Variable } from '../ir/nodes.ts';
import { replaceChildren, variablesBoundBy } from '../ir/traverse.ts';

export interface Fingerprint {
  /** The same for two expressions only if they compute the same. */
  readonly text: string;
  readonly free: readonly Variable[];
}

/** Tells equal expressions by a text in which objects, such as variables and routines, are numbers. */
export class Fingerprinter {
  private readonly numbers = new Map<unknown, number>();

  /** Null for an expression with a kind of node that is not worth comparing. */
  of(root: Expression): Fingerprint | null {
    const bound: Variable[] = [];
    const free: Variable[] = [];
    let text: string | null = '';
    const visit = (node: Expression): Expression => {
      const details = text === null ? null : this.detailsOf(node, bound);
      text = details === null ? null : `${text}(${node.kind} ${details}`;
      if (node.kind === 'variable' && !bound.includes(node.variable)) free.push(node.variable);
      bound.push(...variablesBoundBy(node));
      if (text !== null) replaceChildren(node, visit);
      text &&= `${text})`;
      return node;
    };
    visit(root);
    return text === null ? null : { text, free };
  }

  private numberOf(object: unknown): number {
    if (!this.numbers.has(object)) this.numbers.set(object, this.numbers.size);
    return this.numbers.get(object) as number;
  }

  private ofTest(test: NodeTest): string {
    const isPlain = test.annotation === undefined && test.documentElement === undefined;
    return isPlain
      ? `${test.nodeKind} ${this.numberOf(test.namespaceURI)} ${test.localName ?? '*'}`
      : `${this.numberOf(test)}`;
  }

  private detailsOf(node: Expression, bound: readonly Variable[]): string | number | null {
    switch (node.kind) {
      case 'literal':
        return typeof payloadOf(node.value) === 'object'
          ? this.numberOf(node.value)
          : `${this.numberOf(typeOf(node.value))} ${this.numberOf(atomicToString(node.value))}`;
      case 'constant':
        return this.numberOf(node.value);
      case 'variable':
        return bound.includes(node.variable) ? `bound ${bound.indexOf(node.variable)}` : this.numberOf(node.variable);
      case 'global':
        return this.numberOf(node.global);
      case 'step':
        return `${node.axis} ${this.ofTest(node.test)}`;
      case 'logical':
      case 'arithmetic':
        return node.operator;
      case 'compare':
        return `${node.style} ${node.operator} ${this.numberOf(node.collation)} ${this.numberOf(node.namespaces)}`;
      case 'check':
        return `${this.numberOf(node.required)} ${node.converts} ${node.blame.code}`;
      case 'cast':
        return `${this.numberOf(node.target)} ${this.numberOf(node.namespaces)}`;
      case 'call':
      case 'invoke': {
        const callee = node.kind === 'call' ? [node.definition, ...node.statics] : [node.routine];
        return `${callee.map((part) => this.numberOf(part))} ${node.arguments.map((value) => (value === null ? 0 : 1))}`;
      }
      case 'sequence':
      case 'let':
      case 'for':
      case 'filter':
      case 'if':
      case 'atomize':
      case 'documentOrder':
        return '';
      default:
        return null;
    }
  }
}
