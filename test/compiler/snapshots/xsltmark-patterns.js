"use strict";
const {QName, childNodes, endCopy, matchesItemType, numberOfString, startCopy, stringOfItem, xs} = runtime;
const map1 = new Map([["mode ", 0], ["mode #default", 0]]);
const chosenEntry = runtime.chosenEntry.body;
const initialSelection = runtime.initialSelection.body;
const finishPrincipalResult = runtime.finishPrincipalResult.body;
const arrayFlatten = runtime.arrayFlatten.body;
const type1 = {"item": {"kind": "atomic", "type": xs.anyAtomicType}, "occurrence": ""};
const name1 = new QName("row6");
const name2 = new QName("aranow");
const name3 = new QName("crazy");
const name4 = new QName("egon");
const name5 = new QName("id91");
const name6 = new QName("row");
const name7 = new QName("out");
const baseURI1 = "urn:snapshot";
const map2 = new Map([["", {"detectXhtml": false, "htmlVersion": 4, "encoding": "utf-8"}]]);
const properties1 = {"outputs": map2, "spaceRules": null, "entries": map1};
function write(run, out) {
  run.globals.length = 2;
  const value1 = chosenEntry(run, map1);
  switch (value1) {
    case 0:
      {
        const result1 = initialSelection(run);
        for (let index1 = 0; index1 < result1.length; index1++) {
          const item1 = result1[index1];
          mode1(run, out, item1);
        }
        break;
      }
  }
  finishPrincipalResult(run, out);
}
function mode1(run, out, item2) {
  if (item2.kind !== undefined) {
    switch (item2.kind) {
      case 1:
        switch (item2.eqName) {
          case "row":
            if (matches1(run, item2)) {
              rule1(run, out, item2);
            } else if (matches2(run, item2)) {
              rule2(run, out, item2);
            } else if (matches3(run, item2)) {
              rule3(run, out, item2);
            } else if (matches4(run, item2)) {
              rule4(run, out, item2);
            } else if (matches5(run, item2)) {
              rule5(run, out, item2);
            } else {
              rule6(run, out, item2);
            }
            break;
          case "zip":
          case "state":
          case "city":
          case "street":
          case "lastname":
          case "firstname":
          case "id":
            if (startCopy(out, item2)) {
              out.text(item2.stringValue);
              endCopy(out, item2);
            }
            break;
          default:
            anyName1(run, out, item2);
            break;
        }
        break;
      case 3:
        out.text(item2.stringValue);
        break;
      case 2:
        out.text(item2.stringValue);
        break;
      case 9:
        rule7(run, out, item2);
        break;
    }
  } else {
    const items1 = arrayFlatten([item2]);
    for (let index2 = 0; index2 < items1.length; index2++) {
      const member1 = items1[index2];
      if (member1.kind !== undefined) {
        mode1(run, out, member1);
      } else if (matchesItemType(member1, type1.item)) {
        out.text(stringOfItem(member1));
      }
    }
  }
}
function matches1(run, item3) {
  const parent1 = item3.parent;
  let holds2 = parent1 !== null && parent1.eqName === "table" && parent1.kind === 1;
  if (holds2) {
    let item4 = null;
    let counter1 = 0;
    search1: for (let node1 = item3.previousElement; node1 !== null; node1 = node1.previousElement) {
      if (node1.eqName === "row" && ++counter1 === 6) {
        item4 = node1;
        break search1;
      }
    }
    let holds1 = item4 === null;
    if (holds1) {
      let item5 = null;
      let counter2 = 0;
      search2: for (let node2 = item3.previousElement; node2 !== null; node2 = node2.previousElement) {
        if (node2.eqName === "row" && ++counter2 === 5) {
          item5 = node2;
          break search2;
        }
      }
      holds1 = item5 !== null;
    }
    holds2 = holds1;
  }
  return holds2;
}
function rule1(run, out, item6) {
  out.startElement(name1);
  for (let node3 = item6.first; node3 !== null; node3 = node3.next) {
    mode1(run, out, node3);
  }
  out.endElement();
}
function matches2(run, item7) {
  let found1 = false;
  search3: for (let node4 = item7.parent; node4 !== null; node4 = node4.parent) {
    if (node4.eqName === "table" && node4.kind === 1) {
      found1 = true;
      break search3;
    }
  }
  if (found1) {
    let found2 = false;
    search4: for (let node5 = item7.firstElement; node5 !== null; node5 = node5.nextElement) {
      if (node5.stringValue === "Aranow") {
        found2 = true;
        break search4;
      }
    }
    found1 = found2;
  }
  return found1;
}
function rule2(run, out, item8) {
  out.startElement(name2);
  for (let node6 = item8.first; node6 !== null; node6 = node6.next) {
    mode1(run, out, node6);
  }
  out.endElement();
}
function matches3(run, item9) {
  let first1 = null;
  search5: for (let node7 = item9.firstElement; node7 !== null; node7 = node7.nextElement) {
    if (node7.eqName === "id") {
      first1 = node7.stringValue;
      break search5;
    }
  }
  let holds3 = (first1 === null ? NaN : numberOfString(first1)) % 3 === 2;
  if (holds3) {
    let found3 = false;
    search6: {
      let item10 = null;
      let counter3 = 0;
      search7: for (let node8 = item9.nextElement; node8 !== null; node8 = node8.nextElement) {
        if (node8.eqName === "row" && ++counter3 === 4) {
          item10 = node8;
          break search7;
        }
      }
      if (item10 !== null) {
        for (let node9 = item10.firstElement; node9 !== null; node9 = node9.nextElement) {
          if (node9.eqName === "firstname" && node9.stringValue === "Bob") {
            found3 = true;
            break search6;
          }
        }
      }
    }
    holds3 = found3;
  }
  return holds3;
}
function rule3(run, out, item11) {
  out.startElement(name3);
  for (let node10 = item11.first; node10 !== null; node10 = node10.next) {
    mode1(run, out, node10);
  }
  out.endElement();
}
function matches4(run, item12) {
  let found4 = false;
  search8: for (let node11 = item12.parent; node11 !== null; node11 = node11.parent) {
    if (node11.kind === 9) {
      found4 = true;
      break search8;
    }
  }
  if (found4) {
    let found5 = false;
    search9: for (let node12 = item12.firstElement; node12 !== null; node12 = node12.nextElement) {
      if (node12.eqName === "firstname" && node12.stringValue === "Egon") {
        found5 = true;
        break search9;
      }
    }
    found4 = found5;
  }
  return found4;
}
function rule4(run, out, item13) {
  out.startElement(name4);
  for (let node13 = item13.first; node13 !== null; node13 = node13.next) {
    mode1(run, out, node13);
  }
  out.endElement();
}
function matches5(run, item14) {
  const parent2 = item14.parent;
  let holds4 = parent2 !== null && parent2.eqName === "table" && parent2.kind === 1;
  if (holds4) {
    let found6 = false;
    search10: for (let node14 = item14.firstElement; node14 !== null; node14 = node14.nextElement) {
      if (node14.eqName === "id" && node14.stringValue === "0091") {
        found6 = true;
        break search10;
      }
    }
    holds4 = found6;
  }
  return holds4;
}
function rule5(run, out, item15) {
  out.startElement(name5);
  for (let node15 = item15.first; node15 !== null; node15 = node15.next) {
    mode1(run, out, node15);
  }
  out.endElement();
}
function rule6(run, out, item16) {
  out.startElement(name6);
  for (let node16 = item16.first; node16 !== null; node16 = node16.next) {
    mode1(run, out, node16);
  }
  out.endElement();
}
function anyName1(run, out, item17) {
  for (let node17 = item17.first; node17 !== null; node17 = node17.next) {
    mode1(run, out, node17);
  }
}
function rule7(run, out, item18) {
  out.startElement(name7);
  const key1 = item18.tree;
  if (run.globals[1] !== key1) {
    run.globals[0] = childNodes(item18);
    run.globals[1] = key1;
  }
  const kept1 = run.globals[0];
  for (let index3 = 0; index3 < kept1.length; index3++) {
    const item19 = kept1[index3];
    mode1(run, out, item19);
  }
  out.endElement();
}
return {"dialect": "xslt", "baseURI": baseURI1, "properties": properties1, "write": write};
