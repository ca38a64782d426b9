// What libxml2's serializer knows of HTML, by names in lower case. It takes any other element to be inline.
const setOf = (names: string): ReadonlySet<string> => new Set(names.split(/\s+/));

export const BLOCK_ELEMENTS = setOf(`address area base bgsound blockquote body caption center col colgroup dd dir div dl
  dt fieldset form frame frameset h1 h2 h3 h4 h5 h6 head hr html isindex keygen legend li link menu meta noembed noframes
  noscript ol optgroup option p param plaintext pre source style table tbody td tfoot th thead title tr track ul wbr`);

export const VOID_ELEMENTS = setOf(
  'area base basefont bgsound br col embed frame hr img input isindex keygen link meta param source track wbr',
);

export const RAW_TEXT_ELEMENTS = setOf('iframe noembed noframes plaintext script style xmp');

export const BOOLEAN_ATTRIBUTES = setOf(
  'checked compact declare defer disabled ismap multiple nohref noresize noshade nowrap readonly selected',
);

export const URI_ATTRIBUTES = setOf('action href src');
