/** Any error of this API. `cause` is the `XProcessException`, with its code and place, or what user code threw. */
export class XPathException extends Error {
  override readonly name: string = 'XPathException';

  /** Takes a message, or the error that caused it. */
  constructor(reason: string | Error) {
    super(typeof reason === 'string' ? reason : reason.message, typeof reason === 'string' ? {} : { cause: reason });
  }
}

/** An expression cannot be compiled or evaluated. */
export class XPathExpressionException extends XPathException {
  override readonly name: string = 'XPathExpressionException';
}

/** An external function failed, or is not allowed. */
export class XPathFunctionException extends XPathExpressionException {
  override readonly name: string = 'XPathFunctionException';
}

/** No factory has an object model or a feature. */
export class XPathFactoryConfigurationException extends XPathException {
  override readonly name: string = 'XPathFactoryConfigurationException';
}
