import { StreamLanguage, type StringStream } from '@codemirror/language';

const KEYWORD =
  /^(alias|break|case|const|const_assert|continue|continuing|default|diagnostic|discard|else|enable|fn|for|if|let|loop|override|requires|return|struct|switch|var|while)$/;
const TYPE =
  /^(bool|[fiu]32|f16|vec[234][fiuh]?|mat[234]x[234][fh]?|array|atomic|ptr|sampler\w*|texture_\w+|acceleration_structure|ray_query|[A-Z]\w*)$/;
const CONSTANT = /^(true|false|[A-Z][A-Z\d_]+)$/;
const NUMBER = /^(0x[\da-f.]+(p[+-]?\d+)?|(\d+\.?\d*|\.\d+)(e[+-]?\d+)?)[iufh]?/i;

interface State {
  /** WGSL's block comments nest. */
  commentDepth: number;
}

function token(stream: StringStream, state: State): string | null {
  if (stream.match('/*')) state.commentDepth++;
  else if (state.commentDepth === 0) return codeToken(stream);
  else if (stream.match('*/')) state.commentDepth--;
  else stream.next();
  return 'comment';
}

function codeToken(stream: StringStream): string | null {
  if (stream.match(/^\/\/.*/)) return 'comment';
  if (stream.match(/^@\w+/)) return 'meta';
  if (stream.match(NUMBER)) return 'number';
  if (!stream.match(/^[\p{XID_Start}_]\p{XID_Continue}*/u)) {
    stream.next();
    return null;
  }
  const word = stream.current();
  if (KEYWORD.test(word)) return 'keyword';
  if (CONSTANT.test(word)) return 'atom';
  return TYPE.test(word) ? 'typeName' : 'variableName';
}

/** Enough of WGSL for CodeMirror to colour it and to toggle comments. */
export const wgsl = StreamLanguage.define<State>({
  name: 'wgsl',
  startState: () => ({ commentDepth: 0 }),
  token,
  languageData: { commentTokens: { line: '//' } },
});
