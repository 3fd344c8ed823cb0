<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<?style sheet='plain'?>
<!DOCTYPE catalogue [
  <!-- One of each kind of declaration. -->
  <!ELEMENT catalogue (title?, (book | map)*, note+)>
  <!ELEMENT title (#PCDATA)>
  <!ELEMENT note (#PCDATA | em | br)*>
  <!ELEMENT br EMPTY>
  <!ELEMENT book ANY>
  <!NOTATION png PUBLIC "-//Shop//Picture (1)//EN">
  <!NOTATION gif SYSTEM 'viewer'>
  <!ENTITY shop "Corner Books">
  <!ENTITY unused 'a &later; &#169; "b"'>
  <!ENTITY front SYSTEM "front.png" NDATA png>
  <!ENTITY terms PUBLIC '-//Shop//Terms//EN' "terms.xml">
  <!ENTITY % extra "">
  <!ATTLIST book
    id ID #REQUIRED
    state (new | 2nd-hand) 'new'
    cover ENTITY #IMPLIED
    format NOTATION (png | gif) #IMPLIED
    seller CDATA #FIXED "A &amp; B">
  <?check later?>
]>
<catalogue xml:lang="fr" a='1' b = "2">
  <title>&shop; &amp; Caf&#xE9; &#8364;</title>
  <book id="b1" cover='front'><![CDATA[1 < 2 ]] & ]]></book >
  <book id="b2" état="&lt;'>"/>
  <!-- a - b -->
  <note>a ]] > b<br /><em>c</em><?here?></note>
</catalogue>
<!-- end -->
