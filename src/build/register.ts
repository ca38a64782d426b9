// `node --import xjit/register` lets JavaScript import stylesheets and queries.
import { register } from 'node:module';

register('./hooks.js', import.meta.url);
