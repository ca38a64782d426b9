<shop>
  <book id="b1" shelf="Novels" year="1813" price="8.50">
    <title>Pride and Prejudice</title>
    <author>Jane Austen</author>
  </book>
  <book id="b2" shelf="Novels" year="1871" price="11.25">
    <title>Middlemarch</title>
    <author>George Eliot</author>
  </book>
  <book id="b3" shelf="Science" year="1859" price="14.00">
    <title>On the Origin of Species</title>
    <author>Charles Darwin</author>
  </book>
  <book id="b4" shelf="Novels" year="1818" price="7.10">
    <title>Frankenstein</title>
    <author>Mary Shelley</author>
  </book>
  <book id="b5" shelf="Science" year="1704" price="19.90">
    <title>Opticks</title>
    <author>Isaac Newton</author>
  </book>
  <book id="b6" shelf="Poetry" year="1855" price="9.20">
    <title>Leaves of Grass</title>
    <author>Walt Whitman</author>
  </book>
  <sale book="b1" copies="12"/>
  <sale book="b4" copies="9"/>
  <sale book="b3" copies="4"/>
  <sale book="b1" copies="5"/>
  <sale book="b6" copies="7"/>
  <sale book="b2" copies="3"/>
</shop>
