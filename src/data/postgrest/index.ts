export { postgrestSource, type PostgrestSourceOptions } from './postgrest-source.js';
