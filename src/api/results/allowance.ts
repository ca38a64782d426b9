import { failLimit } from '../../runtime/limits.ts';
import type { Receiver } from '../../runtime/output/receiver.ts';
import { TreeBuilder } from '../../runtime/tree/builder.ts';
import { limitOf, type Settings } from '../settings.ts';

/** What the results of one execution may still take. It stops a program that writes without end. */
export class Allowance {
  private readonly settings: Settings;
  private characters: number;
  private nodes: number;

  constructor(settings: Settings) {
    this.settings = settings;
    this.characters = limitOf(settings, 'maxResultSize');
    this.nodes = limitOf(settings, 'maxResultNodes');
  }

  takeCharacters(count: number): void {
    this.characters -= count;
    if (this.characters < 0) this.refuse('maxResultSize', 'The results are too long');
  }

  takeNode(): void {
    if (--this.nodes < 0) this.refuse('maxResultNodes', 'The results have too many nodes');
  }

  private refuse(name: 'maxResultSize' | 'maxResultNodes', subject: string): never {
    failLimit(name, limitOf(this.settings, name), subject);
  }
}

/** Builds a result within an allowance. Each piece of text counts as a node. */
export class ResultBuilder extends TreeBuilder {
  private readonly allowance: Allowance;

  constructor(baseURI: string | null, allowance: Allowance) {
    super(baseURI);
    this.allowance = allowance;
  }

  override startElement(...event: Parameters<Receiver['startElement']>): void {
    this.allowance.takeNode();
    super.startElement(...event);
  }

  override text(value: string): void {
    this.allowance.takeNode();
    super.text(value);
  }

  override comment(value: string): void {
    this.allowance.takeNode();
    super.comment(value);
  }

  override processingInstruction(target: string, value: string): void {
    this.allowance.takeNode();
    super.processingInstruction(target, value);
  }
}
