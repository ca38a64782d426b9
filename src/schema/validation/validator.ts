import { type Namespaces, NO_NAMESPACES, XSI_NAMESPACE } from '../../runtime/namespaces.ts';
import type { Receiver } from '../../runtime/output/receiver.ts';
import type { Attribute } from '../../runtime/tree/node.ts';
import { typeName } from '../../runtime/values/describe.ts';
import { quote } from '../../runtime/values/lexical.ts';
import { displayName, type QName } from '../../runtime/values/qname.ts';
import { type SchemaType, xs } from '../../runtime/values/types.ts';
import { isWhitespace, trimWhitespace } from '../../runtime/values/whitespace.ts';
import type { State, Transition } from '../automaton.ts';
import type { ElementDeclaration, Wildcard } from '../components.ts';
import type { Schema } from '../schema.ts';
import { AttributeChecker, withPrefixesOf } from './attributes.ts';
import { describeExpected, nameWithin, resumption } from './expectations.ts';
import type { Fault, FaultKind } from './faults.ts';
import { type HintFollower, InstanceDirectives } from './instance-directives.ts';
import { KeyChecker } from './keys.ts';
import { type Plans, plansOf, type TypePlan } from './plans.ts';
import { describeUnfixed, ValueChecker } from './values.ts';

/** How the outermost element is validated: by its declaration, by one if there is any, or against a type. */
export type ValidationMode = 'strict' | 'lax' | SchemaType;

/** An open element. Frames are reused, so that depth costs no allocation. */
class Frame {
  readonly outer: Frame | null;
  inner: Frame | null = null;
  name!: QName;
  namespaces: Namespaces = NO_NAMESPACES;
  /** How many elements start before it. */
  index = 0;
  declaration: ElementDeclaration | null = null;
  /** Null if the element is skipped. */
  plan: TypePlan | null = null;
  state: State | null = null;
  isNil = false;
  hasElements = false;
  /** Kept where it is needed: for a simple or fixed value, or to report it. */
  text = '';

  constructor(outer: Frame | null) {
    this.outer = outer;
  }
}

/**
 * Assesses the events of a tree (Part 1 §3.3.4), and passes them on with type annotations and defaults, but without
 * the white space between elements. It goes on after a fault, so that all are found.
 */
export class Validator implements Receiver {
  readonly faults: Fault[] = [];
  readonly values: ValueChecker = new ValueChecker(this.faults);
  private readonly attributes = new AttributeChecker(this.values, this.faults);
  private readonly keys = new KeyChecker(this.faults);
  private readonly next: Receiver;
  private readonly mode: ValidationMode;
  private readonly followHint: HintFollower | null;
  private plans: Plans;
  private frame = new Frame(null);
  private elementCount = 0;

  constructor(schema: Schema, mode: ValidationMode, next: Receiver, followHint: HintFollower | null = null) {
    this.plans = plansOf(schema);
    this.mode = mode;
    this.next = next;
    this.followHint = followHint;
  }

  startDocument(): void {
    this.next.startDocument();
  }

  endDocument(): void {
    this.next.endDocument();
  }

  startElement(name: QName, namespaces: Namespaces, attributes: Attribute | null): void {
    const parent = this.frame;
    parent.inner ??= new Frame(parent);
    const frame = parent.inner;
    this.frame = frame;
    frame.name = name;
    frame.index = this.elementCount++;
    frame.isNil = false;
    frame.hasElements = false;
    frame.text = '';
    frame.namespaces = namespaces;
    const type = this.governingType(parent, attributes);
    const { declaration } = frame;
    let annotated = attributes;
    if (type === null) {
      frame.plan = null;
    } else {
      const plan = this.plans.of(type);
      frame.plan = plan;
      frame.state = plan.start;
      if (plan.isAbstract) this.report(`${typeName(type)} is abstract, so xsi:type must name a type derived from it`);
      if (attributes !== null || plan.expectedAttributes.length > 0) {
        this.attributes.check(attributes, namespaces, frame.index, plan, this.plans);
        annotated = this.attributes.attributes;
        frame.namespaces = this.attributes.namespaces;
      }
      if (declaration?.valueConstraint)
        frame.namespaces = withPrefixesOf(declaration.valueConstraint, frame.namespaces);
    }
    if (this.keys.isActive || (declaration !== null && declaration.identityConstraints.length > 0)) {
      this.keys.start(name, declaration, annotated, frame.namespaces, frame.index);
    }
    this.next.startElement(name, frame.namespaces, annotated, type ?? xs.anyType);
  }

  endElement(name: QName): void {
    const { frame } = this;
    const { plan } = frame;
    if (frame.isNil) {
      if (frame.hasElements || frame.text !== '') this.report('An element with xsi:nil="true" must be empty');
    } else if (plan !== null) {
      this.checkContent(frame, plan);
    }
    if (this.keys.isActive) this.keys.end(frame.isNil ? null : frame.text, plan?.value?.type ?? null, frame.namespaces);
    this.frame = frame.outer as Frame;
    this.next.endElement(name);
  }

  text(value: string): void {
    const { frame } = this;
    if (frame.plan !== null) {
      if (frame.plan.content === 'element-only' && !frame.isNil && isWhitespace(value)) return;
      if (frame.plan.content !== 'mixed' || frame.isNil || frame.declaration?.valueConstraint) frame.text += value;
    }
    this.next.text(value);
  }

  unescapedText(value: string): void {
    this.text(value);
  }

  comment(value: string): void {
    this.next.comment(value);
  }

  processingInstruction(target: string, value: string): void {
    this.next.processingInstruction(target, value);
  }

  /** Finds the declaration and the type of the element just opened. Null if it is skipped. */
  private governingType(parent: Frame, attributes: Attribute | null): SchemaType | null {
    const { frame } = this;
    const { name } = frame;
    let directives: InstanceDirectives | null = null;
    for (let attribute = attributes; attribute !== null && directives === null; attribute = attribute.next) {
      if (attribute.name.namespaceURI === XSI_NAMESPACE) directives = this.readDirectives(attribute);
    }
    const term = parent.outer === null ? this.mode : this.step(name, parent);
    frame.declaration = null;
    if (term === 'skip') return null;
    if (typeof term === 'string') frame.declaration = this.plans.schema.find('element', name) ?? null;
    else if ('kind' in term) frame.declaration = term;
    const { declaration } = frame;
    if (declaration === null && term === 'strict' && !directives?.hasType) {
      this.report(
        `No schema declares the element ${displayName(name)}`,
        parent.outer === null ? 'undeclared' : 'invalid',
      );
    }
    if (declaration?.isAbstract) this.report(`The element ${displayName(name)} is abstract`);
    const declared = declaration?.type ?? (typeof term === 'string' ? xs.anyType : (term as SchemaType));
    if (directives === null) return declared;
    frame.isNil = directives.isNil(declaration);
    return directives.actualType(declared, declaration, this.plans.schema);
  }

  private readDirectives(first: Attribute): InstanceDirectives {
    const directives = new InstanceDirectives(first, this.frame.namespaces, this.frame.index, this.faults);
    if (this.followHint !== null) this.plans = plansOf(directives.followHints(this.plans.schema, this.followHint));
    return directives;
  }

  /** Takes one step in the parent's content model. */
  private step(name: QName, parent: Frame): ElementDeclaration | Wildcard['process'] {
    const { state, plan } = parent;
    parent.hasElements = true;
    if (plan === null) return 'skip';
    const transition = state?.next(name) ?? this.recover(name, parent);
    if (transition === null) return 'lax';
    parent.state = transition.target;
    return transition.term.kind === 'element' ? transition.term : transition.term.process;
  }

  private recover(name: QName, parent: Frame): Transition | null {
    const { state } = parent;
    const otherwise = parent.plan?.content === 'simple' ? 'only text' : `the end of ${parent.name.lexicalName}`;
    const expected = state === null ? otherwise : describeExpected(state, parent.name, this.plans.schema);
    this.report(`Found the element ${nameWithin(parent.name, name)}, but expected ${expected}`);
    return state && resumption(state, name);
  }

  private checkContent(frame: Frame, { content, value }: TypePlan): void {
    const constraint = frame.declaration?.valueConstraint ?? null;
    let { namespaces } = frame;
    if (constraint !== null && frame.text === '' && !frame.hasElements) {
      frame.text = constraint.text;
      namespaces = constraint.namespaces;
      if (constraint.text !== '') this.next.text(constraint.text);
    }
    const { text, state } = frame;
    if (value !== null) {
      if (!frame.hasElements) this.values.check(text, value, constraint, namespaces, frame.index, null);
      return;
    }
    if (content !== 'mixed' && text !== '') {
      const expected = content === 'empty' ? 'no content' : 'only elements';
      this.report(`Found the text ${quote(trimWhitespace(text) || text)}, but expected ${expected}`);
    } else if (constraint?.isFixed && (frame.hasElements || text !== constraint.text)) {
      this.report(
        frame.hasElements ? 'An element with a fixed value has no children' : describeUnfixed(text, constraint),
      );
    }
    if (state !== null && !state.isFinal) {
      const expected = describeExpected(state, frame.name, this.plans.schema);
      this.report(`Found the end of ${frame.name.lexicalName}, but expected ${expected}`);
    }
  }

  private report(message: string, kind: FaultKind = 'invalid'): void {
    this.faults.push({ kind, message, element: this.frame.index, attribute: null });
  }
}
