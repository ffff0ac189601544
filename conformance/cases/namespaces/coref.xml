<grammar><fs coref="@A"><f name="top"><fs coref="@B"><f name="mode"><vAlt coref="@M"><sym value="ind"/><sym value="subj"/></vAlt></f>
  <f name="num"><sym varname="@N"/></f></fs></f>
  <f name="bot"><fs coref="@B"/></f>
  <f name="mode"><vAlt coref="@M"><sym value="ind"/><sym value="subj"/></vAlt></f>
  <f name="num"><sym varname="@N"/></f>
</fs></grammar>
