"use strict";
const {QName, addIntegers, catchable, convertItem, endCopy, matchesItemType, numberOfString, startCopy, stringOfItem, xs} = runtime;
const map1 = new Map([["mode ", 0], ["mode #default", 0]]);
const chosenEntry = runtime.chosenEntry.body;
const initialSelection = runtime.initialSelection.body;
const finishPrincipalResult = runtime.finishPrincipalResult.body;
const type1 = {"item": {"kind": "array", "member": null}, "occurrence": ""};
const arrayMembers = runtime.arrayMembers.body;
const type2 = {"item": {"kind": "atomic", "type": xs.anyAtomicType}, "occurrence": ""};
const failedMatch = runtime.failedMatch.body;
const name1 = new QName("row6");
const name2 = new QName("aranow");
const name3 = new QName("crazy");
const name4 = new QName("egon");
const name5 = new QName("id91");
const name6 = new QName("row");
const name7 = new QName("out");
const baseURI1 = "urn:snapshot";
const map2 = new Map([["", {"detectXhtml": false, "htmlVersion": 4, "encoding": "utf-8"}]]);
const set1 = new Set([]);
const properties1 = {"outputs": map2, "spaceRules": null, "initialTemplates": set1};
function write(run, out) {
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
      case 8:
      case 7:
      case 13:
        break;
      case 2:
        out.text(item2.stringValue);
        break;
      case 9:
        rule7(run, out, item2);
        break;
    }
  } else if (matchesItemType(item2, type1.item)) {
    const result2 = arrayMembers(convertItem(item2, type1, "XPTY0004", "the first argument of xjit:array-members"));
    for (let index2 = 0; index2 < result2.length; index2++) {
      const item3 = result2[index2];
      mode1(run, out, item3);
    }
  } else if (matchesItemType(item2, type2.item)) {
    out.text(stringOfItem(item2));
  }
}
function matches1(run, item4) {
  let result3;
  try {
    const parent1 = item4.parent;
    let holds1 = parent1 !== null && parent1.eqName === "table" && parent1.kind === 1;
    if (holds1) {
      let count1 = 0;
      for (let node1 = item4.previousElement; node1 !== null; node1 = node1.previousElement) {
        if (node1.eqName === "row") {
          count1++;
        }
      }
      holds1 = 6 === addIntegers(1, count1);
    }
    result3 = holds1;
  } catch (caught1) {
    const error1 = catchable(caught1, locate);
    result3 = failedMatch(error1);
  }
  return result3;
}
function rule1(run, out, item5) {
  out.startElement(name1);
  for (let node2 = item5.first; node2 !== null; node2 = node2.next) {
    mode1(run, out, node2);
  }
  out.endElement();
}
function matches2(run, item6) {
  let result4;
  try {
    let found1 = false;
    search1: for (let node3 = item6.parent; node3 !== null; node3 = node3.parent) {
      if (node3.eqName === "table" && node3.kind === 1) {
        found1 = true;
        break search1;
      }
    }
    if (found1) {
      let found2 = false;
      search2: for (let node4 = item6.firstElement; node4 !== null; node4 = node4.nextElement) {
        if (node4.stringValue === "Aranow") {
          found2 = true;
          break search2;
        }
      }
      found1 = found2;
    }
    result4 = found1;
  } catch (caught2) {
    const error2 = catchable(caught2, locate);
    result4 = failedMatch(error2);
  }
  return result4;
}
function rule2(run, out, item7) {
  out.startElement(name2);
  for (let node5 = item7.first; node5 !== null; node5 = node5.next) {
    mode1(run, out, node5);
  }
  out.endElement();
}
function matches3(run, item8) {
  let first1 = null;
  search3: for (let node6 = item8.firstElement; node6 !== null; node6 = node6.nextElement) {
    if (node6.eqName === "id") {
      first1 = node6.stringValue;
      break search3;
    }
  }
  let holds2 = (first1 === null ? NaN : numberOfString(first1)) % 3 === 2;
  if (holds2) {
    let found3 = false;
    search4: {
      let item9 = null;
      let counter1 = 0;
      search5: for (let node7 = item8.nextElement; node7 !== null; node7 = node7.nextElement) {
        if (node7.eqName === "row" && ++counter1 === 4) {
          item9 = node7;
          break search5;
        }
      }
      if (item9 !== null) {
        for (let node8 = item9.firstElement; node8 !== null; node8 = node8.nextElement) {
          if (node8.eqName === "firstname" && node8.stringValue === "Bob") {
            found3 = true;
            break search4;
          }
        }
      }
    }
    holds2 = found3;
  }
  return holds2;
}
function rule3(run, out, item10) {
  out.startElement(name3);
  for (let node9 = item10.first; node9 !== null; node9 = node9.next) {
    mode1(run, out, node9);
  }
  out.endElement();
}
function matches4(run, item11) {
  let found4 = false;
  search6: for (let node10 = item11.parent; node10 !== null; node10 = node10.parent) {
    if (node10.kind === 9) {
      found4 = true;
      break search6;
    }
  }
  if (found4) {
    let found5 = false;
    search7: for (let node11 = item11.firstElement; node11 !== null; node11 = node11.nextElement) {
      if (node11.eqName === "firstname" && node11.stringValue === "Egon") {
        found5 = true;
        break search7;
      }
    }
    found4 = found5;
  }
  return found4;
}
function rule4(run, out, item12) {
  out.startElement(name4);
  for (let node12 = item12.first; node12 !== null; node12 = node12.next) {
    mode1(run, out, node12);
  }
  out.endElement();
}
function matches5(run, item13) {
  const parent2 = item13.parent;
  let holds3 = parent2 !== null && parent2.eqName === "table" && parent2.kind === 1;
  if (holds3) {
    let found6 = false;
    search8: for (let node13 = item13.firstElement; node13 !== null; node13 = node13.nextElement) {
      if (node13.eqName === "id" && node13.stringValue === "0091") {
        found6 = true;
        break search8;
      }
    }
    holds3 = found6;
  }
  return holds3;
}
function rule5(run, out, item14) {
  out.startElement(name5);
  for (let node14 = item14.first; node14 !== null; node14 = node14.next) {
    mode1(run, out, node14);
  }
  out.endElement();
}
function rule6(run, out, item15) {
  out.startElement(name6);
  for (let node15 = item15.first; node15 !== null; node15 = node15.next) {
    mode1(run, out, node15);
  }
  out.endElement();
}
function anyName1(run, out, item16) {
  for (let node16 = item16.first; node16 !== null; node16 = node16.next) {
    mode1(run, out, node16);
  }
}
function rule7(run, out, item17) {
  out.startElement(name7);
  for (let node17 = item17.first; node17 !== null; node17 = node17.next) {
    mode1(run, out, node17);
  }
  out.endElement();
}
return {"dialect": "xslt", "baseURI": baseURI1, "properties": properties1, "write": write};
