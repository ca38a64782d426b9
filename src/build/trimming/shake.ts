import {
  type AnyNode,
  type MethodDefinition,
  type Program,
  type Property,
  parse,
  type VariableDeclarator,
} from 'acorn';

// A bundler keeps a class whole, and any variable whose value comes from a call. This goes further, by names alone:
// a method stays only if code that stays names it, and so does a top-level variable. So the initial value of one
// must not be computed for a side effect.

/** The name of a constant. If that is an object, it is a table, whose keys may be looked up by any string. */
const CONSTANT = /^[A-Z][A-Z\d_]*$/;

/** The rest of a `Builtin` is for the compiler. */
const RUNNING_PARTS = ['body', 'prepare'];

/** A declaration or a member, and what stands in its place if it goes. */
interface Part {
  readonly node: AnyNode;
  readonly remnant: string;
}

export interface Shaken {
  /** It may still have functions that nothing calls, which a minifier drops. */
  readonly code: string;
  /** The names by which a property may be found while it runs, so that they cannot be changed. */
  readonly spelt: ReadonlySet<string>;
}

/** Takes a bundle, in which no local name hides a top-level one. Only members that are `optional` can go. */
export function shake(bundle: string, optional: ReadonlySet<string>): Shaken {
  const shaker = new Shaker(optional);
  shaker.read(parse(bundle, { ecmaVersion: 'latest', sourceType: 'module' }));
  // The minifier inlines a number only if it is declared `const`, before all else.
  let code = shaker.numbers.map(({ start, end }) => `const ${bundle.slice(start, end)};`).join('');
  let done = 0;
  for (const { node, remnant } of shaker.removed()) {
    code += bundle.slice(done, node.start) + remnant;
    done = node.type === 'Property' && bundle[node.end] === ',' ? node.end + 1 : node.end;
  }
  return { code: code + bundle.slice(done), spelt: shaker.spelt };
}

/** The variables or the members of a bundle. Each waits until its name is used. */
class Names {
  readonly waiting = new Map<string, Part[]>();
  private readonly used = new Set<string>();
  private readonly reach: (node: AnyNode) => void;

  constructor(reach: (node: AnyNode) => void) {
    this.reach = reach;
  }

  declare(name: string, node: AnyNode, remnant = ''): void {
    if (this.used.has(name)) this.reach(node);
    else this.waiting.set(name, [...(this.waiting.get(name) ?? []), { node, remnant }]);
  }

  use(name: string): void {
    this.used.add(name);
    for (const { node } of this.waiting.get(name) ?? []) this.reach(node);
    this.waiting.delete(name);
  }
}

class Shaker {
  readonly spelt = new Set<string>();
  readonly numbers: AnyNode[] = [];
  private readonly optional: ReadonlySet<string>;
  private readonly reached: AnyNode[] = [];
  private readonly variables = new Names((node) => this.reached.push(node));
  private readonly members = new Names((node) => this.reached.push(node));
  private readonly topLevel = new Set<AnyNode>();
  private readonly unwanted: Part[] = [];

  constructor(optional: ReadonlySet<string>) {
    this.optional = optional;
  }

  read({ body }: Program): void {
    const parts = body.flatMap((node): AnyNode[] => (node.type === 'VariableDeclaration' ? node.declarations : [node]));
    for (const node of parts) {
      this.topLevel.add(node);
      const name = 'id' in node && node.id?.type === 'Identifier' ? node.id.name : null;
      if (name === null) this.reached.push(node);
      else if (node.type === 'VariableDeclarator') this.readVariable(name, node);
      else this.variables.declare(name, node);
    }
    for (const node of this.reached) this.visit(node);
  }

  /** In the order of the text. None is within another. */
  removed(): Part[] {
    const parts = [...this.variables.waiting.values(), ...this.members.waiting.values(), this.unwanted].flat();
    return parts.sort((left, right) => left.node.start - right.node.start);
  }

  /** One that goes leaves a variable without a value or a use, since it may be one of a list. */
  private readVariable(name: string, node: VariableDeclarator): void {
    const remnant = `${name}$`;
    const value = node.init?.type === 'UnaryExpression' ? node.init.argument : node.init;
    if (CONSTANT.test(name) && value?.type === 'Literal' && typeof value.value === 'number') {
      this.numbers.push(node);
      this.unwanted.push({ node, remnant });
    } else {
      this.variables.declare(name, node, remnant);
    }
  }

  private visit(node: AnyNode): void {
    switch (node.type) {
      case 'Identifier':
        this.variables.use(node.name);
        return;
      case 'Literal':
        this.spell(node.regex?.pattern ?? String(node.value));
        return;
      case 'TemplateElement':
        this.spell(node.value.cooked ?? '');
        return;
      case 'MemberExpression':
        if (node.computed || node.property.type !== 'Identifier') break;
        this.members.use(node.property.name);
        this.visit(node.object);
        return;
      case 'ObjectPattern':
        for (const property of node.properties) this.members.use(nameOf(property));
        break;
      case 'MethodDefinition':
      case 'Property':
        if (node.computed) break;
        this.visit(node.value);
        return;
      case 'ClassBody':
        for (const member of node.body) this.readMember(member);
        return;
      case 'ObjectExpression':
        for (const property of node.properties) {
          const isMethod = property.type === 'Property' && property.value.type.endsWith('FunctionExpression');
          if (isMethod) this.readMember(property);
          else this.visit(property);
        }
        return;
      case 'VariableDeclarator':
        if (!this.topLevel.has(node) || node.id.type !== 'Identifier' || node.init?.type !== 'ObjectExpression') break;
        this.readObject(node.id.name, node.init.properties);
        return;
    }
    for (const child of Object.values(node).flat()) if (typeof child?.type === 'string') this.visit(child);
  }

  private readObject(name: string, properties: readonly AnyNode[]): void {
    const keys = properties.map(nameOf);
    if (CONSTANT.test(name)) this.spell(keys.join());
    const isBuiltin = keys.includes('signature') && keys.includes('body');
    for (const property of properties) {
      const isForCompiler = isBuiltin && property.type === 'Property' && !RUNNING_PARTS.includes(nameOf(property));
      if (isForCompiler) this.unwanted.push({ node: property, remnant: '' });
      else this.readMember(property);
    }
  }

  private readMember(member: AnyNode): void {
    if (this.optional.has(nameOf(member))) this.members.declare(nameOf(member), member);
    else this.visit(member);
  }

  /** Any word of a text may become a key: in a list that is split, or as the name of a group in a regex. */
  private spell(text: string): void {
    for (const word of text.match(/\w+/g) ?? []) {
      this.spelt.add(word);
      this.members.use(word);
    }
  }
}

/** The name of a method or property, or '' if it has none that is fixed. */
function nameOf(member: AnyNode): string {
  const { key, computed } = member as Partial<MethodDefinition | Property>;
  return key?.type === 'Identifier' && !computed ? key.name : '';
}
