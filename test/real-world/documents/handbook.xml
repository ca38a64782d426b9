<?xml version="1.0" encoding="UTF-8"?>
<book xmlns="http://docbook.org/ns/docbook" xmlns:xlink="http://www.w3.org/1999/xlink" version="5.0" xml:lang="en">
  <info>
    <title>The Kiln Handbook</title>
    <subtitle>Firing &amp; cooling</subtitle>
    <orgname>Example Pottery</orgname>
    <copyright><year>2023</year><year>2024</year><holder>Example Pottery</holder></copyright>
    <legalnotice><para>This text exists to exercise stylesheets.</para></legalnotice>
  </info>
  <preface xml:id="preface">
    <title>Before you start</title>
    <para>Read <xref linkend="firing"/>, and keep <xref linkend="cones"/> at hand.<footnote><para>It is on the wall, too.</para></footnote></para>
  </preface>
  <chapter xml:id="firing">
    <title>Firing</title>
    <section xml:id="loading">
      <title>Loading the <emphasis>kiln</emphasis></title>
      <para><indexterm><primary>shelves</primary></indexterm>Leave 2&#160;cm between pots, and <quote>never <quote>stack</quote> glazed ware</quote>.
        See <link xlink:href="https://example.org/kilns?size=large&amp;fuel=gas">the catalogue</link>.</para>
      <orderedlist numeration="lowerroman">
        <listitem><para>Brush the shelves.</para></listitem>
        <listitem xml:id="posts"><para>Set the posts:</para>
          <itemizedlist><listitem><para>three to a shelf;</para></listitem><listitem><para>one above another.</para></listitem></itemizedlist>
        </listitem>
      </orderedlist>
      <warning><para>The lid is heavy. Go back to <xref linkend="posts"/> if it does not close.</para></warning>
      <section>
        <title>Schedules</title>
        <example xml:id="schedule">
          <title>A bisque schedule</title>
          <programlisting language="ini">[bisque]
rate   = 80   <co xml:id="rate"/>
target = 1000 # &lt; cone 05</programlisting>
          <calloutlist><callout arearefs="rate"><para>In °C an hour.</para></callout></calloutlist>
        </example>
        <procedure>
          <step><para>Press <keycombo><keycap>Shift</keycap><keycap>Start</keycap></keycombo>.</para></step>
          <step><para>Run <command>kilnctl</command> <option>--load</option> <filename>bisque.ini</filename>.</para></step>
        </procedure>
      </section>
    </section>
    <section>
      <title>Temperatures</title>
      <table xml:id="cones" frame="all">
        <title>Cones<indexterm><primary>cones</primary><secondary>table of</secondary></indexterm></title>
        <tgroup cols="3">
          <colspec colname="ware" colwidth="2*"/><colspec colname="cone" colwidth="1*"/><colspec colname="heat" colwidth="1*" align="right"/>
          <thead><row><entry>Ware</entry><entry namest="cone" nameend="heat">Cone and heat</entry></row></thead>
          <tbody>
            <row><entry morerows="1">Stoneware</entry><entry>6</entry><entry>1222</entry></row>
            <row><entry>10</entry><entry>1285</entry></row>
            <row><entry>Earthenware</entry><entry>04</entry><entry>1063</entry></row>
          </tbody>
        </tgroup>
      </table>
      <figure>
        <title>A firing curve</title>
        <mediaobject><imageobject><imagedata fileref="curve.png" width="60%"/></imageobject><textobject><phrase>A rising line</phrase></textobject></mediaobject>
      </figure>
      <variablelist>
        <varlistentry><term>Soak</term><listitem><para>Holding the heat, which <glossterm linkend="glaze">glaze</glossterm> needs.</para></listitem></varlistentry>
      </variablelist>
      <qandaset defaultlabel="number">
        <qandaentry><question><para>When may I open it?</para></question><answer><para>Below 100 °C.<indexterm><primary>Cooling</primary></indexterm></para></answer></qandaentry>
      </qandaset>
    </section>
  </chapter>
  <reference>
    <title>Commands</title>
    <refentry xml:id="kilnctl">
      <info><date>2024-05-01</date><author><orgname>Example Pottery</orgname><contrib>Makes the kiln.</contrib></author></info>
      <refmeta>
        <refentrytitle>kilnctl</refentrytitle><manvolnum>1</manvolnum>
        <refmiscinfo class="source">kiln-tools</refmiscinfo><refmiscinfo class="version">2.1</refmiscinfo><refmiscinfo class="manual">Kiln commands</refmiscinfo>
      </refmeta>
      <refnamediv><refname>kilnctl</refname><refname>kilnstat</refname><refpurpose>control a kiln — or watch it</refpurpose></refnamediv>
      <refsynopsisdiv>
        <cmdsynopsis><command>kilnctl</command><group><arg choice="plain">--load</arg><arg choice="plain">--stop</arg></group><arg rep="repeat"><replaceable>file</replaceable></arg></cmdsynopsis>
      </refsynopsisdiv>
      <refsect1>
        <title>Options</title>
        <variablelist>
          <varlistentry><term><option>--load</option> <replaceable>file</replaceable></term><listitem><para>Reads a schedule such as <literal>C:\kiln\a.ini</literal>.</para></listitem></varlistentry>
          <varlistentry><term><option>--stop</option></term><listitem><para>Stops “at once”…</para><screen>$ kilnctl --stop
.done</screen></listitem></varlistentry>
        </variablelist>
        <informaltable><tgroup cols="2"><tbody><row><entry>0</entry><entry>success</entry></row><row><entry>1</entry><entry>the lid is open</entry></row></tbody></tgroup></informaltable>
      </refsect1>
    </refentry>
  </reference>
  <appendix xml:lang="de">
    <title>Sicherheit</title>
    <note><para>Siehe <xref linkend="schedule"/> und <citation>Clay</citation>.</para></note>
  </appendix>
  <glossary>
    <glossentry xml:id="glaze"><glossterm>Glaze</glossterm><glossdef><para>A coat of glass.</para></glossdef></glossentry>
  </glossary>
  <bibliography>
    <biblioentry><abbrev>Clay</abbrev><title>Clay bodies</title><publishername>Example Pottery</publishername><pubdate>2020</pubdate></biblioentry>
  </bibliography>
  <index/>
</book>
