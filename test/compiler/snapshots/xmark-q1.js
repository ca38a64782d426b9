"use strict";
const {QName, checkNode, failAbsent} = runtime;
const name1 = new QName("XMark-result-Q1");
const initialContextItem = runtime.initialContextItem.body;
const rootDocument = runtime.rootDocument.body;
const baseURI1 = "urn:snapshot";
const properties1 = {"outputParameters": {}};
function write(run, out) {
  out.startElement(name1);
  const node1 = rootDocument(checkNode(initialContextItem(run) ?? failAbsent("the context item"), "XPTY0020", "the context item of \"/\""));
  for (let node2 = node1.firstElement; node2 !== null; node2 = node2.nextElement) {
    if (node2.eqName === "site") {
      for (let node3 = node2.firstElement; node3 !== null; node3 = node3.nextElement) {
        if (node3.eqName === "people") {
          for (let node4 = node3.firstElement; node4 !== null; node4 = node4.nextElement) {
            if (node4.eqName === "person" && node4.attributeValue("id") === "person0") {
              for (let node5 = node4.firstElement; node5 !== null; node5 = node5.nextElement) {
                if (node5.eqName === "name") {
                  for (let node6 = node5.first; node6 !== null; node6 = node6.next) {
                    if (node6.kind === 3) {
                      out.append(node6);
                    }
                  }
                }
              }
            }
          }
        }
      }
    }
  }
  out.endElement();
}
return {"dialect": "xquery", "baseURI": baseURI1, "properties": properties1, "write": write};
